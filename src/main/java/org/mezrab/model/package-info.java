/** A model in memory, the bundle that stores it, and its provenance. */
package org.mezrab.model;

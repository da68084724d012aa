/** The bundle format, provenance, and readers and writers of other programs' model files. */
package org.mezrab.model;

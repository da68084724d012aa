/** Networks as DL4J layers: their descriptions, storage, and the ways to run them. */
package org.mezrab.nn;

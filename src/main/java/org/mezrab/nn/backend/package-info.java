/** Which backend networks run on, and copies between Java arrays and ND4J. */
package org.mezrab.nn.backend;

/** Plain descriptions of layers, free of ND4J. */
package org.mezrab.nn.spec;

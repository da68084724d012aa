/** The DL4J layer classes. Their names are part of the bundle format. */
package org.mezrab.nn.layers;

/** Each layer's forward and backward pass in ND4J operations, which run on any backend. */
package org.mezrab.nn.ops;

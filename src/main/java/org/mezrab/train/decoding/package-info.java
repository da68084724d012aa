/** Fits the decoding of any task to labels that the network has not learnt from. */
package org.mezrab.train.decoding;

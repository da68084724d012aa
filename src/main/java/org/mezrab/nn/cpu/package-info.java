/**
 * The CPU helpers: each layer's forward and backward pass, fused and threaded, on the SIMD kernels.
 */
package org.mezrab.nn.cpu;

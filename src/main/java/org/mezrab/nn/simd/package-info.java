/**
 * Kernels on float arrays for any vector width. The only package that uses the incubating Vector
 * API.
 */
package org.mezrab.nn.simd;

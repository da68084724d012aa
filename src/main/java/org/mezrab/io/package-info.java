/** Text decoding, tables, NumPy arrays, atomic writes, limits, and the exception for bad input. */
package org.mezrab.io;

/** Signal processing that knows nothing of tasks or files. */
package org.mezrab.dsp;

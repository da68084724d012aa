/** Windows of labelled recordings, read from the feature cache as they are needed. */
package org.mezrab.chord.windows;

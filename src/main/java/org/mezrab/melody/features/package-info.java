/** From audio to the melody network's input, and from label files to pitch tracks and notes. */
package org.mezrab.melody.features;

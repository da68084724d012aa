/** From audio to the onset network's input. */
package org.mezrab.onset.features;

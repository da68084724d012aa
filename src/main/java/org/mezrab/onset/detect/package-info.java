/** The published detector, the network, and the rules that group strokes into notes. */
package org.mezrab.onset.detect;

/** Decoding audio files to mono samples through FFmpeg, and writing WAV. */
package org.mezrab.audio;

/**
 * Labelled recordings as DataVec records: {@link org.mezrab.chord.datavec.ChordRecordReader}, and
 * the steps that augment its windows.
 */
package org.mezrab.chord.datavec;

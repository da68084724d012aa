/** Scores over a data set, and confusion matrices. */
package org.mezrab.train.score;

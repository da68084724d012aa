/** What all tasks share: the training loop, run folders, cross-validation and search. */
package org.mezrab.train;

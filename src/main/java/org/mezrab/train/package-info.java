/**
 * What all tasks share: configs, data sets, splits, the training loop, cross-validation and search.
 */
package org.mezrab.train;

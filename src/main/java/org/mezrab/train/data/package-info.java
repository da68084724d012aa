/** Data sets, splits, the feature cache, and batches. */
package org.mezrab.train.data;

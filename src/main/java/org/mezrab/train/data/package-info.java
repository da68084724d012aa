/** Data sets, splits, the feature cache, and the DataVec pipeline. */
package org.mezrab.train.data;

/**
 * Public API: training and fine-tuning. The recognisers are in {@code chord}, {@code dastgah} and
 * {@code onset}.
 */
package org.mezrab;

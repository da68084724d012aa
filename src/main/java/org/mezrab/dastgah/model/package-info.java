/** The dastgah network's features, and the way from its scores to a result. */
package org.mezrab.dastgah.model;

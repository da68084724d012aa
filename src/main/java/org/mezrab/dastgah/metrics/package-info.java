/** What a data set says of a recording, and scores against that. */
package org.mezrab.dastgah.metrics;

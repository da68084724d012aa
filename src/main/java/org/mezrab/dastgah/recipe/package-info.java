/** How dastgah models are trained and scored. */
package org.mezrab.dastgah.recipe;

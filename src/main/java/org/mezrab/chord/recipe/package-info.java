/** How chord models are trained and imported. */
package org.mezrab.chord.recipe;

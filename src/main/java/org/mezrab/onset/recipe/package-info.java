/** How onset models are trained and scored. */
package org.mezrab.onset.recipe;

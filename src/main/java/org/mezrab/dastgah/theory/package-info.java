/** The modes, their scales and their names. */
package org.mezrab.dastgah.theory;

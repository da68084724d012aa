/** The parts of self-contained pages: escaped markup, SVG charts and the player. */
package org.mezrab.html;

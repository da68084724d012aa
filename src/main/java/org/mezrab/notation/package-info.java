/** What a musician writes down: a recording's tuning, the names of its notes, and its tremolos. */
package org.mezrab.notation;

/** The list of tasks, and exports that serve all of them. */
package org.mezrab.tasks;

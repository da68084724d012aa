/**
 * Plain descriptions of layers: their sizes, options and weight arrays. Bundles store them, so
 * their components' names are fixed.
 */
package org.mezrab.nn.spec;

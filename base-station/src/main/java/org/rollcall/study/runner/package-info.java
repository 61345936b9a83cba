/**
 * Spreads a study's runs over the cores at hand, here or on workers. It does not judge their rows.
 */
package org.rollcall.study.runner;

/**
 * The ideal radio: it draws each round's tree itself, and nothing collides. It never looks into a
 * reply.
 */
package org.rollcall.radio.ideal;

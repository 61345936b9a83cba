/** The radio that every node has, as plain figures: its model, its timing and what it draws. */
package org.rollcall.state.hardware;

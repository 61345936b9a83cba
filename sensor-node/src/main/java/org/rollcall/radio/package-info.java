/** What a round comes to, under any radio model. */
package org.rollcall.radio;

/** Puts the motes' runtime behind the public {@code TestNode}, with no actor and no field. */
package org.rollcall.testing;

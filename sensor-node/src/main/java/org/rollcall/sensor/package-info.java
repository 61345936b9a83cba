/** The sensor actor. It sees the bytes of queries and replies, and nothing of the field. */
package org.rollcall.sensor;

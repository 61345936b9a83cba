/**
 * Turns the messages between JVMs into Protocol Buffers and back. Their fields stand in {@code
 * src/main/protobuf}.
 */
package org.rollcall.worker.serialization;

-- A Wireshark dissector for Rollcall's own firmware. docs/protocol.md describes the bytes.
--
--   wireshark -X lua_script:wireshark/rollcall.lua air.pcap
--
-- It uses no bit operators, since Wireshark's releases differ in the Lua that they come with.

local rollcall = Proto("rollcall", "Rollcall")

local PAN = 0x5243
local VERSION = 1
local HEAD_BYTES = 8
local LISTING = 16

local KINDS = {
  [0] = "FLOOD", "FLOOD with calls", "FLOOD for the calls' results", "FLOOD with a schedule",
  "UPLINK", "CALL", "REPORT of a relay", "REPORT of an end device", "BEACON", "KNOCK",
}
local REPLY_KINDS = { [0] = "count", "large-ID sum", "count and sum", "bitmap", "power sums" }
local STYLES = { [0] = "folded once that is shorter", "in full frames", "each number alone" }

-- By the name that a filter has after "rollcall.".
local fields = {}
for _, field in ipairs({
  { "version", "uint8", "Version" },
  { "kind", "uint8", "Kind", base.DEC, KINDS },
  { "round", "uint16", "Round" },
  { "hops", "uint64", "Sender's hops" },
  { "window", "uint64", "Window (ms)" },
  { "left", "uint64", "Until the deadline (ms)" },
  { "rest", "uint64", "Rest left (ms)" },
  { "cutoff", "uint64", "Cut-off below the sensitivity (dB)" },
  { "calls.transmissions", "uint64", "Transmissions of each call" },
  { "calls.gap", "uint64", "Mean gap between sends (ms)" },
  { "calls.first", "uint64", "First call's index" },
  { "calls.count", "uint64", "Calls" },
  { "calls.caller", "uint64", "Caller" },
  { "calls.suspect", "uint64", "Suspect" },
  { "time", "uint64", "Station's time (us)" },
  { "schedule.first", "uint64", "First check" },
  { "schedule.copies", "uint64", "Copies of each beacon" },
  { "sequence", "uint8", "Sequence number" },
  { "open", "bool", "More is to come" },
  { "tree", "uint16", "Round that formed the tree" },
  { "children", "uint64", "Sender's children" },
  { "query", "none", "Query" },
  { "query.parts", "uint64", "Parts" },
  { "query.active_only", "bool", "Active only" },
  { "query.next_pass", "bool", "Next pass" },
  { "query.kind", "uint64", "What to reply" },
  { "query.width", "uint64", "Bitmap's width" },
  { "query.terms", "uint64", "Terms" },
  { "query.prime", "uint64", "Prime" },
  { "query.prime_excess", "uint64", "Prime, less the roster's size" },
  { "query.diagnosis", "uint32", "Diagnosis" },
  { "query.sensors", "uint64", "Sensors on the roster" },
  { "query.copies", "uint64", "Copies" },
  { "query.salt", "uint32", "Salt", base.HEX },
  { "query.hash", "uint64", "Hash" },
  { "query.from", "uint64", "Tested keys from" },
  { "query.size", "uint64", "Tested keys" },
  { "query.step", "uint64", "Step" },
  { "query.deferred_from", "uint64", "Deferred keys from" },
  { "query.deferred_size", "uint64", "Deferred keys" },
  { "query.frame_bytes", "uint64", "Longest body of a reply" },
  { "reply", "none", "Reply" },
  { "reply.bytes", "bytes", "Bytes, whose query is not in the capture" },
  { "reply.tag", "uint8", "Tag", base.HEX },
  { "reply.stale", "bool", "Someone's flags are stale" },
  { "reply.knocked", "bool", "Someone has knocked" },
  { "reply.retry", "bool", "There was a retry" },
  { "reply.answered", "uint32", "Answered" },
  { "reply.retries", "uint32", "Witnesses who retried" },
  { "reply.fingerprint", "uint32", "Fingerprint", base.HEX },
  { "reply.number", "uint32", "Listed sensor" },
  { "reply.chunk", "uint16", "Chunk" },
  { "reply.lane", "uint64", "Lane" },
}) do
  fields[field[1]] = ProtoField[field[2]]("rollcall." .. field[1], field[3], field[4], field[5])
end
rollcall.fields = fields

local malformed = ProtoExpert.new("rollcall.malformed", "Malformed packet", expert.group.MALFORMED, expert.severity.ERROR)
rollcall.experts = { malformed }

-- A reply can be read only with its round's query. Round numbers come round again, so each frame
-- keeps the query that was current when the capture was first read.
local query_of_round, query_of_frame

function rollcall.init()
  query_of_round, query_of_frame = {}, {}
end

local function query_for(pinfo, round)
  if not pinfo.visited then query_of_frame[pinfo.number] = query_of_round[round] end
  return query_of_frame[pinfo.number]
end

-- Numbers

local function bits_of(value, first, width)
  return math.floor(math.floor(value / 2 ^ first) % 2 ^ width)
end

local function has_bit(value, bit)
  return bits_of(value, bit, 1) == 1
end

local function bits_to_hold(most)
  local width = 0
  while 2 ^ width <= most do width = width + 1 end
  return width
end

local function wide(value)
  return UInt64.new(bits_of(value, 0, 32), bits_of(value, 32, 32))
end

local function require_that(holds, problem)
  if not holds then error({ problem = problem }) end
end

-- Reads a packet from front to back. Each field that is read goes into a tree.

local Reader = {}
Reader.__index = Reader

function Reader:left()
  return self.tvb:len() - self.at
end

function Reader:take(length)
  require_that(length <= self:left(), "it is cut short")
  self.at = self.at + length
  return self.tvb(self.at - length, length)
end

function Reader:fixed(tree, name, length)
  local range = self:take(length)
  tree:add_le(fields[name], range)
  return range:le_uint()
end

function Reader:varint(tree, name)
  local start, value = self.at, 0
  repeat
    require_that(self.at - start < 8, "a varint has more than 8 bytes")
    local scale = 128 ^ (self.at - start)
    local byte = self:take(1):uint()
    value = value + byte % 128 * scale
  until byte < 128
  return math.floor(value), tree:add(fields[name], self.tvb(start, self.at - start), wide(value))
end

function Reader:subtree(tree, name)
  require_that(self:left() > 0, "it is cut short")
  return tree:add(fields[name], self.tvb(self.at))
end

-- A value that is packed from the lowest bit, and the bytes that hold it.
function Reader:packed(first_bit, width)
  local first = math.floor(first_bit / 8)
  local range = self.tvb(self.at + first, math.ceil((first_bit + width) / 8) - first)
  local bytes, value = range:bytes(), 0
  for bit = first_bit % 8 + width - 1, first_bit % 8, -1 do
    value = 2 * value + bits_of(bytes:get_index(math.floor(bit / 8)), bit % 8, 1)
  end
  return value, range
end

-- Queries

-- How many lanes a reply has, and the width of each.
local function lanes_of(kind, n, width, terms, prime)
  if kind == 3 then return math.ceil(width / 32), function(lane) return math.min(32, width - 32 * lane) end end
  if kind == 4 then return terms + 1, function() return bits_to_hold(prime - 1) end end
  local most = ({ [0] = { n }, { 3 * n * n }, { n, n * (n + 1) / 2 } })[kind]
  return #most, function(lane) return bits_to_hold(most[lane + 1]) end
end

local function read_query(reader, packet)
  local tree = reader:subtree(packet, "query")
  local parts, item = reader:varint(tree, "query.parts")
  item:add(fields["query.active_only"], has_bit(parts, 4))
  item:add(fields["query.next_pass"], has_bit(parts, 5))
  local kind, kind_item = reader:varint(tree, "query.kind")
  local lists = kind >= LISTING
  require_that(REPLY_KINDS[kind] or lists and kind < 2 * LISTING and STYLES[kind % 4], "the query is of an unknown kind")
  local lane_kind = not lists and kind or has_bit(kind, 2) and 4 or 3
  local name = lists and "list" or REPLY_KINDS[kind]
  kind_item:append_text(" (" .. name .. (lists and ", " .. STYLES[kind % 4] or "") .. ")")

  local width, terms, prime
  if kind == 3 then width = reader:varint(tree, "query.width") end
  if kind == 4 then
    terms = reader:varint(tree, "query.terms")
    prime = reader:varint(tree, "query.prime")
  end
  reader:fixed(tree, "query.diagnosis", 4)
  local n = reader:varint(tree, "query.sensors")
  require_that(reader:varint(tree, "query.copies") > 0 and n > 0, "the query has no copies or no sensors")
  if has_bit(parts, 2) then reader:fixed(tree, "query.salt", 4) end
  if has_bit(parts, 3) then
    for _, term in ipairs({ "a3", "a2", "a1", "b", "prime", "buckets", "index" }) do
      select(2, reader:varint(tree, "query.hash")):append_text(" (" .. term .. ")")
    end
  end
  local places = lists and has_bit(kind, 3) and n or 0
  for _ = 1, parts % 4 do
    reader:varint(tree, "query.from")
    places = places + reader:varint(tree, "query.size")
  end
  reader:varint(tree, "query.step")
  if has_bit(parts, 6) then
    reader:varint(tree, "query.deferred_from")
    reader:varint(tree, "query.deferred_size")
  end

  local query = { sensors = n }
  if lists then
    width = places
    if lane_kind == 4 then
      terms = reader:varint(tree, "query.terms")
      prime = n + reader:varint(tree, "query.prime_excess")
    end
    query.frame_bytes = reader:varint(tree, "query.frame_bytes")
  end
  require_that(not prime or prime > 1, "the query's prime is none")
  query.lanes, query.lane_bits = lanes_of(lane_kind, n, width, terms, prime)
  return query, places == 0 and "attendance" or name .. " of " .. places .. " keys"
end

-- Replies

local function read_head(reader, tree, query, lowest_bit)
  local range = reader:take(4)
  local word = range:le_uint()
  tree:add(fields[lowest_bit], range, has_bit(word, 0))
  tree:add(fields["reply.retry"], range, has_bit(word, 1))
  local answered
  if query then
    local width = bits_to_hold(query.sensors)
    answered = bits_of(word, 2, width)
    tree:add(fields["reply.answered"], range, answered)
    tree:add(fields["reply.retries"], range, bits_of(word, 2 + width, 32))
  end
  reader:fixed(tree, "reply.fingerprint", 4)
  return answered and answered .. " answered"
end

local function read_lanes(reader, tree, query, first, last)
  local bit = 0
  for lane = first, last do
    local width = query.lane_bits(lane)
    require_that(bit + width <= 8 * reader:left(), "the reply is shorter than its query asks")
    local value, range = reader:packed(bit, width)
    tree:add(fields["reply.lane"], range, wide(value))
    bit = bit + width
  end
  require_that(math.ceil(bit / 8) == reader:left(), "the reply is longer than its query asks")
end

local function read_numbers(reader, tree, query)
  local width, count = bits_to_hold(query.sensors), 0
  for bit = 0, 8 * reader:left() - width, width do
    local number, range = reader:packed(bit, width)
    if number > 0 then
      tree:add(fields["reply.number"], range, number)
      count = count + 1
    end
  end
  return count .. " listed"
end

local function read_listing(reader, tree, query)
  local tag = reader:fixed(tree, "reply.tag", 1)
  local head = tag >= 0xC0 and read_head(reader, tree, query, "reply.stale") .. ", " or ""
  if tag < 0x80 or tag % 64 == 0 then return head .. read_numbers(reader, tree, query) end
  local range = reader:take(1)
  local chunk = (tag % 64 - 1) * 256 + range:uint()
  tree:add(fields["reply.chunk"], range, chunk)
  local in_chunk = math.floor((query.frame_bytes - 2) * 8 / query.lane_bits(0))
  require_that(chunk * in_chunk < query.lanes, "the query has no such chunk")
  read_lanes(reader, tree, query, chunk * in_chunk, math.min(query.lanes, (chunk + 1) * in_chunk) - 1)
  return head .. "chunk " .. chunk
end

local function read_reply(reader, packet, query)
  local tree = reader:subtree(packet, "reply")
  if not query then
    tree:add(fields["reply.bytes"], reader:take(reader:left()))
    return "a reply"
  end
  if query.frame_bytes then return read_listing(reader, tree, query) end
  local answered = read_head(reader, tree, query, "reply.stale")
  read_lanes(reader, tree, query, 0, query.lanes - 1)
  return answered
end

-- Packets. Each gives what follows its name in the Info column.

local function read_calls(reader, tree)
  for _, name in ipairs({ "transmissions", "gap", "first" }) do reader:varint(tree, "calls." .. name) end
  local count = reader:varint(tree, "calls.count")
  require_that(count > 0, "it names no call")
  for _ = 1, count do
    reader:varint(tree, "calls.caller")
    reader:varint(tree, "calls.suspect")
  end
end

local function read_flood(reader, tree, pinfo, kind)
  local round = reader:fixed(tree, "round", 2)
  local hops = reader:varint(tree, "hops")
  require_that(reader:varint(tree, "window") > 0, "its window is 0")
  reader:varint(tree, "left")
  reader:varint(tree, "rest")
  reader:varint(tree, "cutoff")
  if kind == 1 then read_calls(reader, tree) end
  if kind == 3 then
    for _, name in ipairs({ "time", "schedule.first", "schedule.copies" }) do reader:varint(tree, name) end
  end
  local query, words = read_query(reader, tree)
  if not pinfo.visited then query_of_round[round] = query end
  return "round " .. round .. ", hop " .. hops .. ": " .. words
end

local function read_uplink(reader, tree, pinfo)
  local round = reader:fixed(tree, "round", 2)
  local range = reader:take(1)
  local sequence, open = range:uint() % 64, has_bit(range:uint(), 7)
  tree:add(fields.sequence, range, sequence)
  tree:add(fields.open, range, open)
  local words = open and "more to come" or "done"
  if reader:left() > 0 then
    words = read_reply(reader, tree, query_for(pinfo, round)) .. ", " .. words
  elseif sequence == 0 then
    words = open and "join" or "join taken back"
  end
  return "round " .. round .. ": " .. words
end

local function read_report(reader, tree, pinfo)
  local round = reader:fixed(tree, "tree", 2)
  require_that(reader:left() >= HEAD_BYTES, "it is cut short")
  local answered = read_head(reader, tree, query_for(pinfo, round), "reply.knocked")
  return "tree " .. round .. (answered and ": " .. answered or "")
end

local function read_beacon(reader, tree)
  local round = reader:fixed(tree, "tree", 2)
  reader:varint(tree, "children")
  reader:varint(tree, "time")
  return "tree " .. round
end

local READERS = {
  [0] = read_flood, read_flood, read_flood, read_flood, read_uplink,
  [6] = read_report, [7] = read_report, [8] = read_beacon,
}

function rollcall.dissector(tvb, pinfo, root)
  -- Another firmware's frames have the same PAN.
  if tvb:len() == 0 or bits_of(tvb(0, 1):uint(), 4, 4) ~= VERSION then return 0 end
  local reader = setmetatable({ tvb = tvb, at = 0 }, Reader)
  local first = reader:take(1)
  local kind = first:uint() % 16
  local tree = root:add(rollcall, tvb())
  tree:add(fields.version, first, VERSION)
  tree:add(fields.kind, first, kind)

  local whole, words = pcall(function()
    require_that(KINDS[kind], "it is of an unknown kind")
    return READERS[kind] and READERS[kind](reader, tree, pinfo, kind)
  end)
  if not whole then
    if type(words) ~= "table" then error(words) end
    tree:add_proto_expert_info(malformed, "Malformed packet: " .. words.problem)
    words = "malformed"
  end
  local info = (KINDS[kind] or "Unknown") .. (words and ", " .. words or "")
  tree:append_text(", " .. info)
  pinfo.cols.protocol = "Rollcall"
  pinfo.cols.info = info
  return tvb:len()
end

DissectorTable.get("wpan.panid"):add(PAN, rollcall)

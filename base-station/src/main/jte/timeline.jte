@param String headline
@param java.util.List<String> leftOut
@param String packedData
@param String script
@param String scriptHash
@template.layout(kind = "timeline", headline = headline, scriptHash = scriptHash, content = @`
  <p id="summary">Loading. This page needs JavaScript, in a browser of 2023 or later.</p>
  @if(!leftOut.isEmpty())
    <p id="left-out"><b>Left out:</b> ${String.join(" ", leftOut)}</p>
  @endif
  <main id="timeline" hidden>
    <div id="tools">
      <span>
        <button id="whole" title="Show the whole run (0)">Whole run</button>
        <button id="zoom-out" title="Zoom out (-)" aria-label="Zoom out">−</button>
        <button id="zoom-in" title="Zoom in (+)" aria-label="Zoom in">+</button>
      </span>
      <span>
        <button id="previous" title="The frame before (left arrow)">‹ Frame</button>
        <button id="next" title="The next frame (right arrow)">Frame ›</button>
        <button id="collision" title="The next frame that collided where it was meant to arrive (C)">Collision ›</button>
      </span>
      <span>
        <button id="play" title="Play or pause (P)">Play</button>
        <select id="speed" aria-label="Speed">
          <option value="0.001">1 ms a second</option>
          <option value="0.01">10 ms a second</option>
          <option value="0.1" selected>0.1 s a second</option>
          <option value="1">real time</option>
          <option value="60">1 min a second</option>
        </select>
      </span>
      <form id="find">
        <input id="find-node" list="labels" placeholder="Pick a node" aria-label="Pick a node" autocomplete="off" size="12">
        <datalist id="labels"></datalist>
        <button id="all-nodes" type="button" title="Drop the picked node and frame (Esc)">All nodes</button>
      </form>
      <label id="fit-label"><input id="fit" type="checkbox"> Fit all strips</label>
    </div>
    <section id="air" aria-label="The radios through time">
      <canvas id="strips" role="img" aria-label="A strip for each node. The list of frames gives the same in words."></canvas>
      <p class="legend" id="key"></p>
      <p class="hint">
        Scroll or pinch to zoom, and drag to move. Click a frame, a node's name or a round. Drag along the ruler to move the cursor.
        A radio is receiving while it is locked on a frame, even one that is then lost or jammed.
        Where several states share a pixel, sending shows first, and then collided.
      </p>
    </section>
    <section id="beside">
      <canvas id="map" role="img" aria-label="Map of the frames at the cursor"></canvas>
      <div id="details" aria-live="polite"></div>
    </section>
    <section id="lists">
      <div><h2>Rounds and faults</h2><ol id="marks"></ol></div>
      <div><h2 id="near-title"></h2><ol id="near"></ol></div>
    </section>
  </main>
  $unsafe{"<script id=\"data\" type=\"application/gzip\">" + packedData + "</script>"}
  $unsafe{"<script type=\"module\">" + script + "</script>"}
`)

@param String label
@param String text
<dt>${label}</dt><dd>${text}</dd>

@param String label
@param String value
@param String detail
<div><dt>${label}</dt><dd><b>${value}</b>${detail}</dd></div>

<%-- One entry of a legend. --%>
@param String style
@param String shape
@param String meaning
<span><svg viewBox="-10 -10 20 20"><path class="${style}" d="M0 0${shape}"/></svg>${meaning}</span>

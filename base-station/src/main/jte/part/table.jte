<%-- The first textColumns align left, and the others, being numbers, right. --%>
@import java.util.List
@param List<String> heading
@param int textColumns
@param List<List<String>> rows
<div class="scrolls"><table>
<tr>@for(int i = 0; i < heading.size(); i++)<th class="${i < textColumns ? null : "number"}">${heading.get(i)}</th>@endfor</tr>
@for(var row : rows)
  <tr>@for(int i = 0; i < row.size(); i++)<td class="${i < textColumns ? null : "number"}">${row.get(i)}</td>@endfor</tr>
@endfor
</table></div>

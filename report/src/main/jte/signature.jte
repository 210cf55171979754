@param String role
@param String name
<td><span class="small">${role}</span> ${name}<p class="small">Date and signature</p></td>

<%-- Every page. The policy keeps it from fetching anything, and from running any script but the one with this hash. --%>
@param String kind
@param String headline
@param gg.jte.Content content
@param String scriptHash = null
!{var scripts = scriptHash == null ? "" : "; script-src 'sha256-" + scriptHash + "'";}
<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="generator" content="Rollcall ${kind}">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'$unsafe{scripts}">
<title>Rollcall: ${headline}</title>
@template.style()
<h1>${headline}</h1>
${content}
</html>

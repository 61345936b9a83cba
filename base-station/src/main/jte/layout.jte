<%-- Every page. The policy keeps it from running a script or fetching anything. --%>
@param String kind
@param String headline
@param gg.jte.Content content
<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="generator" content="Rollcall ${kind}">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>Rollcall: ${headline}</title>
@template.style()
<h1>${headline}</h1>
${content}
</html>

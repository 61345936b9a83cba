<%-- A setting as it was asked for. A file goes by its name, without its folder. --%>
@import org.apache.commons.lang3.StringUtils
@param String label
@param org.rollcall.settings.Scenario scenario
@param org.rollcall.settings.Setting<?> setting
@param int maxLetters = Integer.MAX_VALUE
!{var texts = scenario.texts(setting);}
!{var separator = texts.stream().anyMatch(text -> StringUtils.containsAny(text, ", ")) ? "; " : ", ";}
!{var all = scenario.file(setting).map(file -> String.valueOf(file.getFileName())).orElse(String.join(separator, texts));}
@template.part.fact(label, texts.isEmpty() ? "none" : StringUtils.abbreviate(all, maxLetters))

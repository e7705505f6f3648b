subgrad_tool(tool-bench tool-child study-page)

text = "a😀b𝒳c, 🎉"
print(len(text), text[1], text[-1], text[1:4], text[::-1], text[4:5], list(text))
print(text.find("b"), text.rfind("𝒳"), text.index("c", 2, 5), text.find("🎉", 0, -1), text.count("😀"))
print(text.startswith("𝒳", 3), text.endswith("😀", 0, 2), text.split("b"), text.partition("𝒳"))
print(text.center(12, "🎈"), f"{text:*^12.3}|", "%10.2s|" % text, text.upper(), text.encode())
print(text[:1] + text[2:3] == "ab", {text[:2]: 1}["a😀"], sorted(["\uffff", "😀", "z"]) == ["z", "\uffff", "😀"])

grown = ""
for i in range(10_000):
    grown += "😀x"
print(len(grown), grown[-2], grown.find("😀", 15_001))

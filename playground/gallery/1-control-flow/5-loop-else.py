"""A loop's else."""

# The else runs when the loop ends without a break.
for word in ["sky", "sea"]:
    for letter in word:
        if letter in "aeiou":
            print(word, "has the vowel", letter)
            break
    else:
        print(word, "has no vowel")

import os

import colorsys

if __name__ == "__main__":
    try:
        colorsys.rgb_to_hsv
    except AttributeError as error:
        print(str(error).replace(os.getcwd(), "."))

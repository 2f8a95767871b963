def read(path):
    try:
        with open(path) as file:
            return file.read()
    except OSError as error:
        raise ValueError(path) from error
    finally:
        print('done')

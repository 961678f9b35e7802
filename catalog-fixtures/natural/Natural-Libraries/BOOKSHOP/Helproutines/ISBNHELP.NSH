* >Natural Source Header 000000
* :Mode S
* :CP
* :LineIncrement 10
* <Natural Source Header
* Offers the first titles that are in stock, and returns the ISBN of one.
DEFINE DATA PARAMETER
1 #CHOSEN (A13)
LOCAL
1 BOOK VIEW OF BOOKS
  2 ISBN
  2 BOOK-TITLE
  2 IN-STOCK
1 #OFFER (1:3)
  2 #MARK (A1)
  2 #ISBN (A13)
  2 #TITLE (A40)
1 #I (I2)
END-DEFINE
*
DEFINE WINDOW OFFERS SIZE 7 * 64 BASE 8 / 10 TITLE 'In stock'
READ (3) BOOK BY BOOK-TITLE WHERE IN-STOCK > 0
  ADD 1 TO #I
  #ISBN (#I) := ISBN
  #TITLE (#I) := BOOK-TITLE
END-READ
INPUT WINDOW='OFFERS' (AD=O IP=OFF)
    #MARK (1) (AD=M'_') #ISBN (1) #TITLE (1)
  / #MARK (2) (AD=M'_') #ISBN (2) #TITLE (2)
  / #MARK (3) (AD=M'_') #ISBN (3) #TITLE (3)
FOR #I = 1 TO 3
  IF #MARK (#I) NE ' '
    #CHOSEN := #ISBN (#I)
  END-IF
END-FOR
END

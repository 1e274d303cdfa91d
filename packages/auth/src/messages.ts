/** Every text of the account pages and mails. Each English text is its own translation key. */
export const authMessages = Object.freeze({
  email: 'Email',
  password: 'Password',
  firstName: 'First name',
  lastName: 'Last name',
  confirmPassword: 'Confirm password',
  currentPassword: 'Current password',
  newPassword: 'New password',
  confirmNewPassword: 'Confirm new password',
  remember: 'Remember me',

  login: 'Log in',
  logout: 'Log out',
  register: 'Create an account',
  profile: 'Profile',
  changePassword: 'Change password',
  resetPassword: 'Reset your password',
  choosePassword: 'Choose a new password',
  retrieveUsername: 'Find your username',
  notAuthorized: 'Not authorized',
  badLink: 'This link no longer works',

  save: 'Save changes',
  sendLink: 'Send me a link',
  sendUsername: 'Send my username',
  forgotPassword: 'Forgot your password?',
  forgotUsername: 'Forgot your username?',
  haveAccount: 'Already have an account? Log in',
  backToLogin: 'Back to log in',
  backToProfile: 'Back to your profile',
  newLink: 'Ask for a new link',
  home: 'Go to the home page',

  logoutIntro: 'Do you want to log out of this device?',
  resetIntro: 'Enter your email address and we will send you a link to choose a new password.',
  usernameIntro: 'Enter your email address and we will send you your username.',
  changePasswordIntro: 'Your other devices will be logged out.',
  notAuthorizedIntro: 'Your account does not have access to this page.',
  badResetLink: 'It has expired or has been used already.',
  badVerificationLink:
    'It has expired or has been used already. Log in: if your address still needs confirming, we will send a new link.',

  invalidCredentials: 'Invalid credentials',
  unverified: 'Registration needs verification. Open the link that we sent to your address.',
  pending: 'Registration is pending approval',
  locked: 'The account is locked',
  passwordMismatch: 'The passwords do not match',
  wrongPassword: 'This is not your current password',
  tooManyAttempts: 'Too many attempts. Try again in {minutes} min.',
  mailUnavailable: 'This site cannot send mail. Ask its administrator for help.',
  loginRequired: 'Log in first',

  loggedOut: 'You have logged out',
  registered: 'Your account is ready',
  checkMail: 'We are sending a link to {email}. Open it to confirm your address.',
  verified: 'Your address is confirmed. You can log in now.',
  mailRequested:
    'If an account uses that address, we are sending it a message. Ask again if nothing arrives in a few minutes.',
  passwordChanged: 'Your password has been changed',
  profileSaved: 'Your profile has been saved',

  verificationSubject: 'Confirm your address at {site}',
  verificationBody: 'Open this link to confirm your address and finish creating your account.',
  verificationButton: 'Confirm my address',
  resetSubject: 'Reset your password at {site}',
  resetBody: 'Open this link to choose a new password. It works once.',
  usernameSubject: 'Your username at {site}',
  usernameBody: 'Your username is {username}.',
  mailFooter: 'If you did not ask for this message, you can ignore it.',
});

/** The name of a text in `authMessages`. */
export type AuthMessageName = keyof typeof authMessages;
